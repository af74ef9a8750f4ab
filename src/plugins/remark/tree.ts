/** What we read of mdast, so that nothing of unified has to be loaded. */

export interface TreeNode {
  type: string;
  value?: string;
  children?: TreeNode[];
  /** A link's URL and title. */
  url?: string;
  title?: string | null;
  /** The label of a definition, or of a link to one. */
  label?: string | null;
  referenceType?: string;
  /** The attributes and the name of a JSX element or a directive. */
  attributes?: object | null;
  name?: string | null;
  data?: object;
  position?: { start: { offset?: number }; end: { offset?: number } };
}
