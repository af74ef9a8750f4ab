/** What we read of mdast, so that nothing of unified has to be loaded. */

export interface TreeNode {
  type: string;
  value?: string;
  children?: TreeNode[];
  /** Of a link. */
  url?: string;
  title?: string | null;
  /** Of a definition, or of a link to one. */
  label?: string | null;
  referenceType?: string;
  /** Of a JSX element or a directive. */
  attributes?: object | null;
  name?: string | null;
  data?: object;
  position?: { start: { offset?: number }; end: { offset?: number } };
}
