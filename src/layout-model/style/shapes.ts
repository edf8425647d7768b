export type Shape = 'bubble' | 'circle' | 'box' | 'text';
