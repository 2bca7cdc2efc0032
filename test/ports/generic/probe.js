// The generic port has no toolkit to read back from.
export const probe = { defaultType: 'any', displayDepth: () => 32, members: [] };
