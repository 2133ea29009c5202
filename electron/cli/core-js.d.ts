/** core-js has no declarations, and is imported only for what it adds. */
declare module 'core-js/*';
