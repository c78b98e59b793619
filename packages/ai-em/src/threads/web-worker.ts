// The entry point of a Web Worker. An error that is reported reaches the worker's owner.
import { doTask } from "./tasks.js";

self.onmessage = ({ data }) => {
  doTask(data)
    .then((reply) => self.postMessage(reply))
    .catch(reportError);
};
self.onmessageerror = () => reportError(new Error("its task could not be read"));
