/** The text of each file in shaders/, which `scripts/ready.js` gathers. As a module it loads alike in Node and in the page. */
declare const SHADERS: Record<string, string>;
export default SHADERS;
