import { Component, type ReactNode } from 'react';
import { Button } from './button.tsx';

interface ErrorBoundaryProps {
  /** Names the children in the error message, as the subject of a sentence: "The map". */
  readonly name: string;
  readonly className?: string;
  readonly onCrash?: () => void;
  /** When this changes after a crash, the children are rendered again. */
  readonly resetKey?: unknown;
  readonly children: ReactNode;
}

/** Shows a message in place of children that have crashed, so that saving and export keep working. */
export class ErrorBoundary extends Component<ErrorBoundaryProps, { readonly hasCrashed: boolean }> {
  override state = { hasCrashed: false };

  static getDerivedStateFromError(): { hasCrashed: boolean } {
    return { hasCrashed: true };
  }

  override componentDidCatch(): void {
    this.props.onCrash?.();
  }

  override componentDidUpdate(previous: ErrorBoundaryProps): void {
    if (this.state.hasCrashed && previous.resetKey !== this.props.resetKey) this.#retry();
  }

  readonly #retry = (): void => this.setState({ hasCrashed: false });

  override render(): ReactNode {
    if (!this.state.hasCrashed) return this.props.children;
    return (
      <div className={`fallback ${this.props.className ?? ''}`} role="alert">
        <p>{this.props.name} has stopped working. Your world is still being saved, and can be exported.</p>
        <Button label="Try again" variant="outlined" onClick={this.#retry} />
      </div>
    );
  }
}
