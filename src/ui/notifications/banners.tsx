import './banners.css';
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import type { Notification } from '../../editor/notifications.ts';
import { useApp } from '../app/context.ts';
import { Button } from '../kit/button.tsx';

/** The stack of banners. It is in the first load, since it has to work when nothing else does. */
export function Banners({ children }: { readonly children: ReactNode }): ReactNode {
  const { notifications } = useApp();
  const banners = useStore(notifications.store).filter(({ kind }) => kind === 'banner');
  const dismiss = (banner: Notification): void => notifications.dismiss((shown) => shown === banner);
  return (
    <div className="banners" aria-live="polite">
      {children}
      {banners.map((banner) => (
        <Banner key={banner.topic} {...banner} dismiss={() => dismiss(banner)} />
      ))}
    </div>
  );
}

type BannerProps = Omit<Notification, 'kind'> & { readonly dismiss?: () => void };

export function Banner({ isError, title, text, actions = [], dismiss }: BannerProps): ReactNode {
  const app = useApp();
  return (
    <div
      className={`card banner ${isError ? 'error' : ''}`}
      role={isError ? 'alert' : 'group'}
      aria-label={title}
    >
      <h2>{title}</h2>
      {dismiss && <Button label="Dismiss" icon={X} iconOnly keepsFocus onClick={dismiss} />}
      <p>{text}</p>
      {actions.length > 0 && (
        <div className="banner-actions">
          {actions.map((action) => (
            <Button
              key={action.label}
              label={action.label}
              variant="outlined"
              keepsFocus
              onClick={() => {
                if (!action.keepsOpen) dismiss?.();
                app.attempt('That did not work', () => action.run());
              }}
            />
          ))}
        </div>
      )}
    </div>
  );
}
