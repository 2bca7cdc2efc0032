import { expect } from 'chai';

export function expectIconError(error, code, text = /./) {
  expect(error, 'an error').to.be.an('error');
  expect([error.name, error.code], error.stack).to.deep.equal(['IconError', code]);
  if (typeof text === 'string') expect(error.message).to.include(text);
  else expect(error.message).to.match(text);
}

export function expectThrows(work, code, text, ...phrases) {
  let thrown;
  try {
    work();
  } catch (error) {
    thrown = error;
  }
  expectIconError(thrown, code, text);
  for (const phrase of phrases) expect(thrown.message).to.include(phrase);
}
