import { mountApp } from '../../src/ui/mount.tsx';

for (const [index, id] of ['left', 'right'].entries()) {
  const element = Object.assign(document.createElement('div'), { id });
  Object.assign(element.style, {
    position: 'absolute',
    top: '40px',
    bottom: '0',
    left: `${index * 50}%`,
    width: '50%',
  });
  document.body.append(element);
  mountApp(element);
}
