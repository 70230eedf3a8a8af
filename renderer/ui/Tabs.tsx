import type { LucideIcon } from 'lucide-react';
import { Tabs as Radix } from 'radix-ui';
import type { ReactNode } from 'react';

interface TabsProps<Name extends string> {
  label: string;
  value: Name;
  onChange(name: NoInfer<Name>): void;
  tabs: Record<Name, ReactNode>;
}

/** A side panel whose tabs are named by their keys. */
export function PanelTabs<Name extends string>({ label, value, onChange, tabs }: TabsProps<Name>) {
  const names = Object.keys(tabs) as Name[];
  return (
    <Radix.Root className="panel" value={value} onValueChange={(name) => onChange(name as Name)}>
      <Radix.List className="panel-tabs" aria-label={label}>
        {names.map((name) => (
          <Radix.Trigger key={name} value={name}>
            {name}
          </Radix.Trigger>
        ))}
      </Radix.List>
      {names.map((name) => (
        <Radix.Content key={name} value={name} className="panel-body">
          {tabs[name]}
        </Radix.Content>
      ))}
    </Radix.Root>
  );
}

interface SwitchProps<Value extends string> {
  label: string;
  value: Value;
  options: readonly (readonly [value: Value, label: string, icon?: LucideIcon])[];
  onChange(value: NoInfer<Value>): void;
}

export function Switch<Value extends string>({
  label,
  value,
  options,
  onChange,
}: SwitchProps<Value>) {
  return (
    <div className="switch" role="group" aria-label={label}>
      {options.map(([option, text, Icon]) => (
        <button
          key={option}
          aria-pressed={option === value}
          aria-label={text}
          title={Icon && text}
          onClick={() => onChange(option)}
        >
          {Icon ? <Icon /> : text}
        </button>
      ))}
    </div>
  );
}

/** For a switch whose choices are named by the keys of an object. */
export function keyOptions<Name extends string>(choices: Record<Name, unknown>): [Name, string][] {
  return (Object.keys(choices) as Name[]).map((name) => [name, name]);
}
