import { useEffect, useRef } from 'react';

interface ItemListProps<Item> {
  items: readonly Item[];
  selected: Item | undefined;
  describe(item: Item, index: number): [name: string, hint: string];
  colourOf?(item: Item): string | undefined;
  onSelect(item: Item, index: number): void;
}

export function ItemList<Item>({
  items,
  selected,
  describe,
  colourOf,
  onSelect,
}: ItemListProps<Item>) {
  const list = useRef<HTMLUListElement>(null);
  const selectedIndex = selected === undefined ? -1 : items.indexOf(selected);
  useEffect(() => {
    list.current!.children[selectedIndex]?.scrollIntoView({ block: 'nearest' });
  }, [selectedIndex]);

  const rows = items.map((item, index) => {
    const [name, hint] = describe(item, index);
    return (
      <li key={index}>
        <button
          className="list-item"
          aria-pressed={item === selected}
          onClick={() => onSelect(item, index)}
        >
          {colourOf && <span className="colour-dot" style={{ background: colourOf(item) }} />}
          <span className="grow ellipsis">{name}</span>
          <span className="hint ellipsis">{hint}</span>
        </button>
      </li>
    );
  });
  return (
    <ul ref={list} className="item-list">
      {rows}
    </ul>
  );
}
