export const STYLE = `
:host {
  --paper: var(--whiteprint-paper, #f7f7f5); --ink: var(--whiteprint-ink, #1d2330);
  --rule: var(--whiteprint-rule, #c9ccd4); --accent: var(--whiteprint-accent, #c2330f); --ground: #fff;
  display: block; height: 480px; container-type: inline-size; font-size: 14px;
}
:host([hidden]), [hidden] { display: none !important }
* { box-sizing: border-box; margin: 0 }
.root {
  display: grid; grid-template: 'bar bar' auto 'stage panel' minmax(0, 1fr) 'tabs panel' auto / minmax(0, 1fr) auto;
  height: 100%; border: 1px solid var(--rule); background: var(--paper); color: var(--ink); accent-color: var(--ink);
}
.root[data-ink='dark'] {
  --paper: var(--whiteprint-dark-paper, #161b22); --ink: var(--whiteprint-dark-ink, #e4e7ec);
  --rule: #444c58; --accent: #ff8a5c; --ground: #212830; color-scheme: dark;
}
button, select, input[type='search'], .choice span {
  min-width: 34px; min-height: 34px; padding: 0 10px; border: 1px solid var(--rule); border-radius: 0;
  background: var(--paper); color: inherit; font: inherit;
}
button, summary, label { cursor: pointer }
button:disabled { opacity: .45; cursor: default }
a { color: inherit }
:focus-visible, :focus-visible + span { outline: 2px solid var(--accent); outline-offset: -2px }
fieldset, ul { min-width: 0; padding: 0; border: 0; list-style: none }
.choice { display: flex; overflow-x: auto }
.choice label { position: relative }
.choice input { position: absolute; inset: 0; width: 100%; height: 100%; opacity: 0; cursor: inherit }
.choice span { display: grid; place-items: center; white-space: nowrap }
.choice :checked + span, [aria-expanded='true'] { background: var(--ink); color: var(--paper) }
.bar, .row, .search, .zoom { display: flex; gap: 6px; align-items: center }
.bar { grid-area: bar; flex-wrap: wrap; padding: 6px; border-bottom: 1px solid var(--rule) }
.search { flex: 1 1 220px; min-width: 0 }
.search input, .row input { flex: 1; width: 0; max-width: 320px }
output { white-space: nowrap; font-variant-numeric: tabular-nums }
.stage { position: relative; grid-area: stage; overflow: hidden; background: var(--ground) }
canvas { position: absolute; inset: 0; width: 100%; height: 100%; color: var(--accent); cursor: crosshair; touch-action: none }
.zoom, #readout, #notice, #place { position: absolute; background: var(--paper) }
.zoom { right: 8px; bottom: 8px }
.zoom output { min-width: 44px; text-align: center }
#readout, #notice, #place { max-width: calc(100% - 16px); padding: 4px 10px; border: 1px solid var(--rule); pointer-events: none }
#readout { top: 8px; left: 8px; white-space: pre-line }
#notice { top: 45%; left: 50%; translate: -50% }
#place { bottom: 8px; left: 8px; font-size: 12px; font-variant-numeric: tabular-nums }
#readout:empty, #notice:empty, #place:empty { padding: 0; border: 0 }
.tabs { grid-area: tabs; border-top: 1px solid var(--rule) }
aside { grid-area: panel; width: 290px; padding: 10px; overflow: auto; border-left: 1px solid var(--rule); background: var(--paper) }
details > :not(summary) { margin-top: 8px }
summary { margin-top: 14px; font-weight: 600 }
.fields { display: flex; gap: 6px; margin-top: 8px }
.fields label { display: grid; flex: 1; font-size: 13px }
.fields select { width: 100%; padding: 0 2px }
#layers { max-height: 260px; overflow: auto }
#layers label { display: flex; gap: 8px; align-items: center; min-height: 26px; overflow-wrap: anywhere }
#layers i { flex: none; width: 12px; height: 12px; outline: 1px solid var(--rule) }
#warnings li { margin-bottom: 6px; font-size: 13px; overflow-wrap: anywhere }
@container (width < 720px) {
  aside { z-index: 1; grid-area: stage; justify-self: end; max-width: 100% }
  .search { order: 1 }
  .bar .choice span { padding: 0 6px }
  #place { bottom: 48px }
}`;
