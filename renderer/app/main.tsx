import '@fontsource-variable/inter/wght.css';
import '../styles/theme.css';
import '../styles/controls.css';
import '../styles/tables.css';
import '../styles/messages.css';
import '../styles/layout.css';
import '../styles/overlays.css';
import '../styles/screens.css';
import '../styles/review.css';
import '../styles/page-view.css';
import '../styles/figures.css';
import '../styles/aois.css';
import '../styles/versions.css';
import '../styles/replay.css';
import '../styles/screen-map.css';
import './no-eval.ts';
import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { queryClient } from '../state/api.ts';
import { App } from './App.tsx';

// The token is now in a cookie, so it is removed from the address and the history.
history.replaceState(null, '', `/${location.hash}`);

createRoot(document.getElementById('root')!).render(
  <QueryClientProvider client={queryClient}>
    <App />
  </QueryClientProvider>,
);
