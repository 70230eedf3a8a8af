interface ItemListProps<Item> {
  items: readonly Item[];
  selected: Item | undefined;
  describe(item: Item, index: number): [name: string, hint: string];
  onSelect(item: Item, index: number): void;
}

export function ItemList<Item>({ items, selected, describe, onSelect }: ItemListProps<Item>) {
  const rows = items.map((item, index) => {
    const [name, hint] = describe(item, index);
    return (
      <li key={index}>
        <button
          className="list-item"
          aria-pressed={item === selected}
          onClick={() => onSelect(item, index)}
        >
          <span className="grow ellipsis">{name}</span>
          <span className="hint ellipsis">{hint}</span>
        </button>
      </li>
    );
  });
  return <ul className="item-list">{rows}</ul>;
}
