const test = (start, value, end = '') => `${start}=\0${String.fromCharCode(value.length)}${value}${end}\n`;

export const magicFile = (...lines) => Buffer.from(`MIME-Magic\0\n${lines.join('')}`, 'latin1');
export const NO_MAGIC = magicFile('[0:x/ranged]\n', test('>0', '__NOMAGIC__'));

/** A small shared-mime-info database, by file name. */
export const MIME_FILES = {
  globs2: [
    '# weight:type:pattern',
    '80:x/heavy:*.w',
    '50:x/light:*.long.w',
    '50:x/gzip:*.gz',
    '50:x/tarball:*.tar.gz',
    '50:x/upper:*.C:cs',
    '50:x/upper:*.C',
    '50:x/lower:*.c:cs',
    '50:x/lower:*.c',
    '50:x/make:makefile',
    '50:x/library:lib?*.so.[0-9]',
    '50:x/stars:*a*a*a*a*a*a*a*a*a*a*a*a*b',
    '50:x/video:*.ts',
    '50:text/x-code:*.ts',
    '50:x/old-name:*.old',
    '50:x/child:*.child',
    '50:x/branded:*.brand',
    '50:x/packed:*.pack',
    '50:image/x-rare:*.rare',
  ].join('\n'),
  magic: magicFile(
    '[90:x/sure]\n',
    test('>0', 'SURE'),
    '[50:x/nested]\n',
    test('>0', 'BOX'),
    test('1>3', 'a'),
    test('2>4', '\n'),
    test('1>3', 'b'),
    '[50:x/ranged]\n',
    test('>2', 'MARK', '+3'),
    test('>0', 'NEW', '!a later extension'),
    '[50:x/masked]\n',
    test('>0', 'M\x40', '&\xff\xf0'),
    '[50:x/word]\n',
    test('>0', '\x12\x34', '~2'),
    '[50:application/x-desktop]\n',
    test('>0', '[Desktop Entry]'),
  ),
  aliases: 'x/old-name x/new-name\n',
  subclasses: 'x/child x/loop\nx/loop x/child\nx/loop x/old-name\n',
  icons: 'x/branded:brand\nx/packed:../climb\n',
  'generic-icons': 'x/packed:package-x-generic\n',
};
