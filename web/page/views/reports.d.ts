// The reports' own scripts, which the build takes from templates/.
declare function showCheckReport(root: Element): void;
declare function showDiffReport(): void;
