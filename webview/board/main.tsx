import { mount } from '../shared/mount';
import { App } from './app';
import './board.css';
import './views.css';
import './pane.css';
import './checks/checks.css';

mount(App);
