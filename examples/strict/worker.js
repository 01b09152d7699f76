importScripts("../../dist/lib/worker.js");
