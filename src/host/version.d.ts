declare module '*version.js?version' {
  const version: string;
  export default version;
}
