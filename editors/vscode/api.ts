/** The editor's API, which exists only in its extension host. */

/// <reference types="npm:@types/vscode@~1.101.0" />

import type * as Api from "vscode";

export type { Api };

declare const require: (name: "vscode") => typeof Api;

export const vscode: typeof Api = require("vscode");
