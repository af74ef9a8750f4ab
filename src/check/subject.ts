import type { PageInScope } from "../workspace/addresses/types.ts";
import type { Link } from "../workspace/page_facts.ts";

/** A link, and the page that it stands in. */
export interface LinkInPage extends PageInScope {
  link: Link;
}
