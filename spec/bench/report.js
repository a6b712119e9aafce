export const report = () => '',
  publish = () => {};
