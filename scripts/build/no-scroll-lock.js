// Stands in for react-remove-scroll, through which Radix adds a style element to stop the page from scrolling
// behind a dialog. The Content Security Policy forbids such elements, and this page never scrolls.
export const RemoveScroll = ({ children }) => children;
