// `?range=2` fills the same template with other products. M opens and closes a dialog.
const range = Number(new URLSearchParams(location.search).get('range') ?? 1);
const shapes = {
  tent: 'M30 170 130 50l110 120h-82l-26-66-26 66z',
  mug: 'M76 66h100v22h18a32 32 0 0 1 0 64h-18v24H76zm100 38v32h16a16 16 0 0 0 0-32z',
  flask: 'M116 30h36v22h-6l20 26v108h-64V78l20-26h-6z',
  pack: 'M112 36h44v18q34 8 34 46v86H78v-86q0-38 34-46zm-12 92v38h68v-38z',
  lantern: 'M108 44h52l14 26-10 92 12 22H92l12-22-10-92zm10 40 6 68h20l6-68z',
  pan: 'M40 104h130l70-22 4 12-72 24q-6 40-40 40H80q-36 0-40-54z',
};
const colours = ['#c9532f', '#2f6f68', '#d9a227', '#3c5a86', '#7a4a6b', '#59703a', '#30363b'];
const grounds = ['#f3efe7', '#e6efec', '#eef0f5', '#f7ebe4', '#edf0e4'];
const lines = [
  'Ridge',
  'Estuary',
  'Larch',
  'Moorland',
  'Cairn',
  'Driftwood',
  'Heather',
  'Tarn',
  'Bracken',
];
const notes = [
  'Light enough for a day out',
  'Three colours',
  'Recycled, and easy to mend',
  'Packs flat',
  'New this season',
  'Ten-year guarantee',
];

let seed = range * 7919;
function pick(list) {
  seed = (seed * 48271) % 2147483647;
  return list[seed % list.length];
}

function picture(kind, ground) {
  return `<svg viewBox="0 0 268 220"><path d="M0 0h268v220H0z" fill="${ground}"/>
    <ellipse cx="134" cy="188" rx="84" ry="8" fill="#0002"/>
    <path d="${shapes[kind]}" fill="${pick(colours)}" fill-rule="evenodd"/></svg>`;
}

function card() {
  const kind = pick(Object.keys(shapes));
  return `<div class="card">${picture(kind, pick(grounds))}<h3>${pick(lines)} ${kind}</h3>
    <p>${pick(notes)}</p><span class="price">€${pick([14, 19, 24, 32, 45, 68, 89, 129, 210])}</span></div>`;
}

function section(title, count) {
  return `<h2>${title}</h2><div class="grid">${Array.from({ length: count }, card).join('')}</div>`;
}

document.querySelector('main').innerHTML = `
  <div class="hero">
    <div><h1>${range === 1 ? 'Gear for the<br>long way round' : 'Last of the<br>summer stock'}</h1>
    <p>${range === 1 ? 'Simple things that last, with free repairs.' : 'Reduced while it lasts.'}</p></div>
    ${picture(range === 1 ? 'tent' : 'pack', 'none')}
  </div>
  ${section('Best sellers', 8)}${section('For the weekend', 12)}${section('Last chance', 8)}`;

addEventListener('scroll', () => {
  document.querySelector('header').classList.toggle('small', scrollY > 400);
});
addEventListener('keydown', (event) => {
  if (event.key === 'm') document.querySelector('.backdrop').toggleAttribute('hidden');
});
