interface Exemption {
  language: string;
  /** Matches one command of a shell fence, or the whole of any other. */
  pattern: RegExp;
  reason: string;
}

/** All that the docs show and that is neither run nor compiled. */
const EXEMPTIONS: Exemption[] = [
  { language: 'text', pattern: /^npm run survey /, reason: 'It takes minutes, and runs in the checkout.' },
  { language: 'text', pattern: /^/, reason: 'It is output.' },
  { language: 'sh', pattern: /^npm ci && npm (start|test)$/, reason: 'CI runs it in the checkout.' },
  { language: 'sh', pattern: /^npm install --save-dev path\/to\//, reason: 'The project was installed that way.' },
  { language: 'sh', pattern: /^npm run bench\b/, reason: 'It takes minutes, and needs a quiet machine.' },
  { language: 'console', pattern: /^\$ conformance\/frameworks\//, reason: 'CI runs the suite in the checkout.' },
  { language: 'bash', pattern: /\$URL\/|^ids\(\)/, reason: "It needs a framework's server, which is not shipped." },
  { language: 'json', pattern: /"status": 4\d\d,/, reason: 'It is a response.' },
  { language: 'sql', pattern: /^create index on assets /, reason: "It is advice for the reader's own table." },
];

export function exemptionFor(language: string, text: string): string | undefined {
  return EXEMPTIONS.find((each) => each.language === language && each.pattern.test(text))?.reason;
}
