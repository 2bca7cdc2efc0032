// For a binding's build files. It loads nothing of iconport.
const { join, relative } = require('node:path');

// Relative, as node-addon-api's is, since make can't take a space in a path.
exports.include_dir = relative('.', join(__dirname, 'include')) || '.';
