export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #fff; --panel: #f5f6f8; --line: #d9dde3; --text: #1c2128; --muted: #59626d;
  --green: #17702f; --green-wash: #e3f5e8; --red: #c21f2c; --amber: #835600; --amber-wash: #fdefc3;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #111418; --panel: #1b2027; --line: #343b45; --text: #e4e8ee; --muted: #9ca6b3;
    --green: #62d07f; --green-wash: #15291c; --red: #ff8580; --amber: #ebbd52; --amber-wash: #3a2e10;
  }
}
.passed { --tone: var(--green); --wash: var(--green-wash); }
.failed { --tone: var(--red); }
.known, .incomplete { --tone: var(--amber); --wash: var(--amber-wash); }
.skipped { --tone: var(--muted); --wash: var(--panel); }
.absent { --tone: var(--muted); --wash: transparent; }

* { box-sizing: border-box; }
body {
  max-width: 72rem; margin: 0 auto; padding: 1.5rem 1rem 4rem; background: var(--page); color: var(--text);
  font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere;
}
header p { margin: 0.25rem 0; }
h1 { margin: 0.25rem 0; color: var(--tone); font-size: clamp(1.4rem, 5vw, 2rem); line-height: 1.2; }
h2 { margin: 2rem 0 0.5rem; font-size: 1.2rem; }
h3 { display: flex; gap: 0.5rem; align-items: baseline; margin: 0; font-size: 1.05rem; }
h3 small { color: var(--muted); font-size: inherit; font-weight: 400; }
h4 { margin: 0.75rem 0 0; }
h4, dt, .hint, .response { color: var(--muted); font-size: inherit; font-weight: 400; }
.hint, .response { margin: 0; }
code { font: 0.87em/1.5 ui-monospace, Menlo, Consolas, monospace; }
pre {
  margin: 0.25rem 0; padding: 0.5rem 0.75rem; border-radius: 6px; background: var(--panel); color: var(--text);
  font: inherit; line-height: 1.3; white-space: pre-wrap;
}
.command { -webkit-user-select: all; user-select: all; }
summary, button { cursor: pointer; }
dl { display: grid; grid-template-columns: 4.5rem minmax(0, 1fr); gap: 0.25rem 0.5rem; margin: 0.75rem 0; }
dd { margin: 0; white-space: pre-wrap; }

.card {
  margin: 0.75rem 0; padding: 0.75rem 1rem; border: 1px solid var(--line); border-left: 4px solid var(--tone);
  border-radius: 6px; background: var(--page); color: var(--text);
}
.others { margin-top: 0.75rem; padding-top: 0.75rem; border-top: 1px solid var(--line); }
.others > details { margin: 0.4rem 0 0 1rem; }
.card[popover] {
  inset: auto 0 1rem; width: min(48rem, 100% - 1rem); max-height: 60vh; margin: 0 auto;
  box-shadow: 0 4px 32px #0006;
}
.close {
  float: right; margin-left: 0.5rem; padding: 0.15rem 0.6rem; border: 1px solid var(--line); border-radius: 5px;
  background: var(--panel); color: inherit; font: inherit;
}

.mark {
  display: inline-block; flex: none; width: 26px; height: 26px; padding: 0; border: 0; border-radius: 5px;
  background: var(--wash); color: var(--tone); font: 700 15px/26px system-ui, sans-serif; text-align: center;
  print-color-adjust: exact;
}
.mark.failed { background: var(--tone); color: var(--page); }
button.mark:hover, button.mark:focus { outline: 2px solid var(--text); }
.legend { display: flex; flex-wrap: wrap; gap: 0.25rem 1rem; margin: 0.5rem 0; padding: 0; list-style: none; }

.matrix { width: fit-content; padding-bottom: 2px; border: 1px solid var(--line); }
/* One that may be wider than a phone scrolls in its own frame, so that both kinds of heading stay in view. */
@media screen {
  .matrix:has(td:nth-of-type(8)) { max-width: 100%; max-height: 90vh; overflow: auto; scroll-padding: 14rem 0 0 10rem; }
}
table { border-spacing: 0; font-size: 0.85rem; }
th { position: sticky; background: var(--page); font-weight: 400; white-space: nowrap; }
td { padding: 1px 2px; }
thead th { top: 0; z-index: 1; padding: 0.5rem 0; border-bottom: 1px solid var(--line); vertical-align: bottom; }
thead span {
  display: inline-block; max-height: min(13rem, 30vh); overflow: hidden; text-overflow: ellipsis;
  writing-mode: vertical-rl; rotate: 180deg; vertical-align: bottom;
}
th:first-child { left: 0; padding-inline: 0.6rem; border-right: 1px solid var(--line); text-align: left; }
thead th:first-child { z-index: 2; color: var(--muted); }
tbody tr:hover > * { background: var(--panel); }
tr:has(.failed) th { color: var(--red); font-weight: 700; }

@media (max-width: 30rem) {
  body { padding-inline: 0.6rem; }
  dl { display: block; }
  dd { margin-bottom: 0.4rem; }
  td { padding-inline: 1px; }
}
`;
