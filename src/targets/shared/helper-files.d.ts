// A helper that a translation carries is a source file in the target's own language, imported as text.
declare module '*.fish' {
  const text: string;
  export default text;
}

declare module '*.nu' {
  const text: string;
  export default text;
}

declare module '*.ps1' {
  const text: string;
  export default text;
}

declare module '*.csh' {
  const text: string;
  export default text;
}

declare module '*.sh' {
  const text: string;
  export default text;
}
