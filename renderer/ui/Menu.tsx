import { ChevronDown, type LucideIcon } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { attempt } from '../state/toasts.ts';

export type MenuItem = [label: string, action: () => unknown];

interface MenuProps {
  label: string;
  icon?: LucideIcon;
  items: MenuItem[];
  className?: string;
  isCurrentPage?: boolean;
}

export function Menu({
  label,
  icon: Icon,
  items,
  className = 'button plain',
  isCurrentPage,
}: MenuProps) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger
        className={className}
        aria-current={isCurrentPage ? 'page' : undefined}
        disabled={items.length === 0}
      >
        {Icon && <Icon />}
        {label}
        <ChevronDown />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="start" sideOffset={4}>
          {items.map(([text, action], index) => (
            <DropdownMenu.Item key={index} onSelect={() => void attempt(action)}>
              {text}
            </DropdownMenu.Item>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
