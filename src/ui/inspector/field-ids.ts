/**
 * The ids, in `data-field`, by which `inspectProperty` finds the controls that edit no property. Other controls use
 * their property's name, which the underscore keeps these apart from. `first` stands for whichever control is first.
 */
export const FIELD_IDS = { first: '_first', add: '_add', drives: '_drives' } as const;

/** Returns the id of the field that holds a property's formula. */
export function formulaFieldId(property: string): string {
  return `_formula ${property}`;
}
