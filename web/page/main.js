// Starts the views.

import { onFiles } from "./choose.js";
import { startDownloads } from "./downloads.js";
import { warmUp } from "./engine.js";
import { takeFiles } from "./intake.js";
import { tellFault } from "./messages.js";
import { changed } from "./project.js";
import { startSettings } from "./settings.js";
import { startStatus } from "./status.js";
import { startBar } from "./views/bar.js";
import { startBudget } from "./views/budget.js";
import { startCheck } from "./views/check.js";
import { startCompare } from "./views/compare.js";
import { startCondition } from "./views/condition.js";
import { startDetails } from "./views/details.js";
import { startDocuments } from "./views/documents.js";
import { startFiles } from "./views/files.js";
import { startKinds } from "./views/kinds.js";
import { startNavigation } from "./views/navigation.js";
import { startQuestion } from "./views/question.js";
import { startReports } from "./views/reports.js";
import { startScenarios } from "./views/scenarios.js";
import { startExamples } from "./views/start.js";
import { startStrays } from "./views/strays.js";
import { startTypical } from "./views/typical.js";
import { startValues } from "./views/values.js";

// The library answers in the order in which it is asked, so the screen comes before the status.
const FRAME = [startBar, startNavigation, startSettings, startDownloads, startQuestion, startStrays, startTypical, startExamples, startKinds, startDetails];
const SCREENS = [startCheck, startDocuments, startCompare, startValues, startCondition, startBudget, startScenarios, startReports, startFiles];
for (const start of [...FRAME, ...SCREENS, startStatus]) start();

onFiles(takeFiles);
changed();
warmUp().catch((fault) => tellFault(null, fault));
