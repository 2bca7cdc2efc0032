// Uses each thing that a bundler would leave behind, or that a test runner's realm would upset, and says what came of it.
// It imports nothing, so that each route can give it the modules in its own way.
module.exports = async function wholeJob({ iconport, codecs, fs }, folder) {
  const { Icon, IconBundle } = iconport;
  const at = (name) => `${folder}/${name}`;
  const colour = (icon) => icon.toImage().data.subarray(0, 4).join();
  const jobs = {
    handle: () => Icon.fromFile(at('green.png')).getHandle() > 0n,
    buffer: () => colour(Icon.fromBuffer(fs.readFileSync(at('green.png')))),
    decoded: () => codecs.decode(fs.readFileSync(at('green.png')))[0].width,
    css: () => colour(Icon.fromFile(at('styled.svg'), { size: 8 })),
    jpeg: () => Icon.fromBuffer(fs.readFileSync(at('sky.jpg'))).getWidth(),
    plist: () => colour(Icon.forApp(at('A.app'))),
    zstd: () => colour(Icon.forApp(at('zstd.AppImage'))),
    xz: () => colour(Icon.forApp(at('xz.AppImage'))),
    theme: () => colour(Icon.fromTheme('boat', { theme: 'hicolor' })),
    themeByPromise: async () => colour(await Icon.promises.fromTheme('boat', { theme: 'hicolor', size: 20 })),
    svgByPromise: async () => colour(await Icon.load(at('styled.svg'), { size: 8 })),
    appByPromise: async () => (await IconBundle.promises.forApp(at('A.app'))).getIconCount(),
    missingByPromise: () => Icon.load(at('none.png')),
    // A long file is drawn in the renderer's own worker.
    long: () => colour(Icon.fromFile(at('long.svg'), { size: 8 })),
    deep: () => Icon.fromFile(at('deep.svg')),
    xpm: () => Icon.fromBuffer(Icon.fromFile(at('green.png')).toBuffer('xpm')).getWidth(),
    saved: () => codecs.inspect(Icon.fromFile(at('green.png')).toBuffer('ico')).format,
  };
  const outcomes = { port: iconport.port.name };
  for (const [name, job] of Object.entries(jobs)) {
    try {
      outcomes[name] = await job();
    } catch (error) {
      const isExpected = error instanceof iconport.IconError && /FILE_NOT_FOUND|LIMIT/.test(error.code);
      outcomes[name] = isExpected ? error.code : `${error.code}: ${error.message}`;
    }
  }
  return outcomes;
};
