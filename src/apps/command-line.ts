// Which app a command runs, as far as its words say.
import { path } from '../host/builtins.js';

/** Programs that run another, which a later word names. */
const RUNNERS =
  /^(env|exec|nice|nohup|pkexec|sudo|gamemoderun|prime-run|firejail|flatpak|snap|run|(ba|da|z)?sh|(python|perl|ruby|lua|wish|tclsh|electron|wine)[\d.]*|java|mono|dotnet|node|gjs(-console)?|xdg-open)$/;

/** Its folder says more than such a name. */
const ANY_APPS_SCRIPT = /^(app|apprun|cli|index|launch|launcher|main|run|start)$/;

/** Unquotes as a shell does. A backslash before a letter stays, since it is most likely in a Windows path. */
export function wordsOf(command: string): string[] {
  const words = command.match(/(?:\\\W|"(?:\\.|[^"\\])*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) =>
    word.replace(/\\\W|"(?:\\.|[^"\\])*"|'[^']*'/g, (part) => {
      if (part.startsWith('"')) return part.slice(1, -1).replace(/\\(["`$\\])/g, '$1');
      return part.startsWith("'") ? part.slice(1, -1) : part.slice(1);
    }),
  );
}

/** The program's name in lower case, and how many arguments tell it what to do. */
export function programOf(words: readonly string[]): { name: string; argumentCount: number } | undefined {
  let found;
  for (const [index, word] of words.entries()) {
    if (words[index - 1] === '-c' && /\s/.test(word)) return programOf(wordsOf(word).slice(0, 32));
    // Code follows, not a name.
    if (word === '-e' || word === '-p') break;
    if (/^(-(?!-command=)|\w+=|%|$)/.test(word)) continue;
    const { dir, base } = path.win32.parse(word.replace(/^--command=/, '').toLowerCase());
    const name = base.replace(/\.(py|pl|rb|sh|[cm]?js|jar|appimage)$/, '');
    const argumentCount = words.slice(index + 1).filter((each) => !/^[%@]/.test(each)).length;
    found = {
      name: dir !== '' && ANY_APPS_SCRIPT.test(name) ? path.win32.basename(dir) : name,
      argumentCount,
    };
    if (!RUNNERS.test(base)) break;
  }
  return found;
}
