// AssemblyScript's names for a byte, a whole number, and any number.
type u8 = number;
type i32 = number;
type f64 = number;
