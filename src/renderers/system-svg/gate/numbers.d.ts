// AssemblyScript's names for a whole number and for any other.
type i32 = number;
type f64 = number;
