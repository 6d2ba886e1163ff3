// Stylesheets are imported only so that the bundler collects them.
declare module '*.css';
