// `?posts=Bread,Moon` shows these posts, in this order.
const POSTS = {
  Bread: {
    title: 'A loaf that rises overnight',
    text: 'Mix flour, water and salt before bed. By morning the dough has done all the work, and only needs forty minutes in a hot oven.',
    ground: '#6f9e9a',
    drawing: `<ellipse cx="125" cy="152" rx="190" ry="20" fill="#8a5a3b"/>
      <path d="M40 150q-6-88 85-88t85 88z" fill="#d08b3c"/>
      <path d="m84 112 20-28m12 30 20-32m12 32 18-26" stroke="#fbeed5" stroke-width="8" stroke-linecap="round"/>`,
  },
  Moon: {
    title: 'Where to watch the moon tonight',
    text: 'Clouds should clear after ten. Walk up behind the old water tower, away from street lamps, and give your eyes time to adjust.',
    ground: '#1f2a4d',
    drawing: `<circle cx="160" cy="70" r="40" fill="#f6e7b0"/><circle cx="180" cy="58" r="36" fill="#1f2a4d"/>
      <path d="M-210 50h4v4h-4zm110 36h4v4h-4zm420-46h4v4h-4zm120 50h4v4h-4zM40 36h4v4h-4zm40 44h4v4h-4zM28 104h4v4h-4zm190 10h4v4h-4z" fill="#fff"/>
      <path d="M-300 150q150-50 300 10t280-8 270 4v34h-850z" fill="#41558c"/>`,
  },
  Boats: {
    title: 'Small boats race on Saturday',
    text: 'Twelve crews will sail twice around the island. The best view is from the north pier, where there is also soup for cold visitors.',
    ground: '#74b7dd',
    drawing: `<path d="M-300 140h850v50h-850z" fill="#3d84b0"/>
      <path d="M122 24v98H62z" fill="#fff"/><path d="M130 44v78h52z" fill="#c9532f"/>
      <path d="M56 130h138l-22 26H80z" fill="#30363b"/>`,
  },
  Tomatoes: {
    title: 'Tomatoes grow well on a balcony',
    text: 'Choose a deep pot and the sunniest corner you have. Water them early each day, and tie every stem loosely to a cane.',
    ground: '#a3c87c',
    drawing: `<path d="M125 130V26m0 60L84 60m41 8 42-24" stroke="#59703a" stroke-width="7" stroke-linecap="round"/>
      <g fill="#d6402b"><circle cx="80" cy="78" r="19"/><circle cx="170" cy="62" r="19"/><circle cx="148" cy="102" r="15"/></g>
      <path d="M86 126h78l-10 52H96z" fill="#a8623e"/>`,
  },
  Bikes: {
    title: 'Free help with your bicycle',
    text: 'Flat tyre or squeaky brakes? Bring it to the yard beside the station. We lend the tools and show you how to use them.',
    ground: '#f2c14e',
    drawing: `<g fill="none" stroke-width="7" stroke-linecap="round" stroke-linejoin="round">
      <g stroke="#30363b"><circle cx="66" cy="122" r="36"/><circle cx="186" cy="122" r="36"/></g>
      <path d="m66 122 34-50h68l-46 50zm56 0L94 58H82m104 64-24-70h20" stroke="#2f6f68"/></g>`,
  },
  Books: {
    title: 'Swap a novel, take one home',
    text: 'Our new shelf by the entrance is already half full. Crime stories leave fastest, while poetry is still waiting for its readers.',
    ground: '#b795c9',
    drawing: `<path d="M-120 152h490v12h-490z" fill="#5b4636"/>
      <path d="M46 52h30v100H46z" fill="#7a4a6b"/><path d="M80 36h24v116H80z" fill="#2f6f68"/>
      <path d="M108 64h34v88h-34z" fill="#d9a227"/><path d="m146 58 26-8 32 94-26 8z" fill="#3c5a86"/>`,
  },
  Hills: {
    title: 'The ridge path is open again',
    text: 'A wooden bridge now crosses the stream that washed out last winter. Allow three hours, and wear boots with a good grip.',
    ground: '#f0a878',
    drawing: `<circle cx="196" cy="48" r="22" fill="#e8743b"/>
      <path d="M-300 190-150 96l110 70L86 44l100 146z" fill="#2f6f68"/><path d="m86 44 24 35-24-8-22 3z" fill="#fff"/>
      <path d="m96 190 80-98 94 72 120-60 160 86z" fill="#173b36"/>`,
  },
};

function post(name) {
  const { title, text, ground, drawing } = POSTS[name];
  return `<article id="${name}">
    <h2>${title}</h2><p>${text}</p>
    <figure><svg viewBox="-300 0 850 190" style="background: ${ground}">${drawing}</svg></figure>
    <div class="actions"><span>Like</span><span>Reply</span><span>Share</span></div>
  </article>`;
}

const names = new URLSearchParams(location.search).get('posts')?.split(',') ?? Object.keys(POSTS);
document.querySelector('main').innerHTML = names.map(post).join('');
