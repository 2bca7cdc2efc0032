import { expect } from 'chai';
import { encode } from 'iconport/codecs';
import { HEAVY, PAUSE, call, nothing } from '../../lib/src/host/steps.js';
import { Scheduler } from '../../lib/src/host/workers/scheduler.js';
import { scratchFile } from '../support/files.js';
import { RED, solid } from '../support/pictures.js';
import { runScript } from '../support/process.js';

describe('the scheduler, on a clock that the test moves', () => {
  let time, turns, timers, log, scheduler;
  beforeEach(() => {
    [time, turns, timers, log] = [0, [], [], []];
    scheduler = new Scheduler({
      now: () => time,
      nextTurn: (work) => turns.push(work),
      after: (_, work) => timers.push(work),
    });
  });
  const takeTurn = () => (turns.shift()(), log.splice(0).join(' '));
  const takeAllTurns = () =>
    Array.from({ length: 5000 }, () => turns.length > 0 && takeTurn()).filter(Boolean);
  /** A job whose one step takes a millisecond. */
  const brief = (name, more) => ({
    *start() {
      time++;
      log.push(name);
      yield* [];
      return name;
    },
    ...more,
  });
  const waitingFor = (answers) => ({ start: () => call(nothing, (done) => answers.push(done)) });

  it('gives the first job a turn of its own, and the rest turns of 3 ms', async () => {
    const all = [...'abcdefgh'].map((name) => scheduler.run(brief(name)));
    expect(takeAllTurns()).to.deep.equal(['a', 'b c d', 'e f g', 'h']);
    expect((await Promise.all(all)).join('')).to.equal('abcdefgh');
  });

  it('counts the time that the app took to ask as a turn', () => {
    scheduler.run(brief('a'));
    time += 10;
    expect([takeTurn(), takeTurn()]).to.deep.equal(['', 'a']);
  });

  it('ends the head start of a first job that is slow, and keeps at most 32 under way', () => {
    const answers = [];
    for (let i = 0; i < 40; i++) scheduler.run(waitingFor(answers));
    takeAllTurns();
    expect(answers).to.have.length(1);
    timers.shift()();
    takeAllTurns();
    expect(answers).to.have.length(32);
    answers[5](null);
    takeAllTurns();
    expect(answers).to.have.length(33);
  });

  it('starts a job that another asks for before those that wait', async () => {
    const asking = {
      *start() {
        yield PAUSE;
        return scheduler.run(brief('follower'));
      },
    };
    const [first] = [scheduler.run(asking), scheduler.run(brief('b'))];
    expect(takeAllTurns()).to.deep.equal(['follower', 'b']);
    expect(await first).to.equal('follower');
  });

  it('frees what a job holds when it moves to a worker, is aborted or fails', async () => {
    const [answers, controller] = [[], new AbortController()];
    const holding = (name, steps) => ({
      *start() {
        try {
          yield* steps;
          yield PAUSE;
          log.push('went on');
        } finally {
          log.push(name);
        }
      },
      onWorker: async () => 'from a worker',
    });
    const outcomes = Promise.allSettled([
      scheduler.run(holding('heavy', [HEAVY])),
      scheduler.run(holding('aborted', waitingFor(answers).start()), controller),
      scheduler.run(holding('failed', waitingFor(answers).start())),
    ]);
    expect(takeAllTurns()).to.deep.equal(['heavy']);
    controller.abort();
    answers[0](null);
    answers[1](new RangeError());
    expect(takeAllTurns()).to.deep.equal(['aborted failed']);
    const told = (await outcomes).map(({ value, reason }) => value ?? reason.name);
    expect(told).to.deep.equal(['from a worker', 'AbortError', 'RangeError']);
  });

  for (const [count, canMove, moved] of [
    [1000, true, 0],
    [2000, true, 128],
    [2000, false, 0],
  ])
    it(`gives workers ${moved} of ${count} jobs that ${canMove ? 'can' : "can't"} move`, () => {
      const onWorker = canMove ? () => new Promise(() => undefined) : undefined;
      for (let i = 0; i < count; i++) scheduler.run(brief('x', { onWorker }));
      expect(takeAllTurns().join(' ').split(' ')).to.have.length(count - moved);
    });
});

describe('promises under fake timers', () => {
  const [small, heavy] = ['png', 'gif'].map((type) => scratchFile(`a.${type}`, encode(solid(4, RED), type)));
  const [fake, load] = ['mock.timers.enable();', "const { Icon } = await import('iconport/generic');"];

  for (const [when, start] of Object.entries({ before: fake + load, after: load + fake }))
    it(`settle, also on a worker, with fakes from ${when} the import, and after their reset`, () => {
      const { stdout } = runScript(
        `import { mock } from 'node:test';
        ${start}
        const widths = () => Promise.all(${JSON.stringify([small, heavy, small])}.map(async (file) => (await Icon.load(file)).getWidth()));
        console.log(...(await widths()));
        const begun = widths();
        mock.timers.reset();
        console.log(...(await begun), ...(await widths()));`,
        { timeout: 30_000 },
      );
      expect(stdout).to.equal('4 4 4\n4 4 4 4 4 4\n');
    });
});
