export type Shape = 'bubble' | 'circle' | 'box' | 'text' | 'line' | 'diamond' | 'hexagon' | 'group';
