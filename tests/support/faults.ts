export const awsError = (name, fields) => Object.assign(new Error(name), { name }, fields);

export function cancellation(input, Code) {
  const CancellationReasons = input.TransactItems.map((_, index) => ({ Code: index === 0 ? Code : "None" }));
  return awsError("TransactionCanceledException", { CancellationReasons });
}

/** Has `fault` stand in for the chosen transactions, counted from 1. Gives the count so far, and a way to stop. */
export function onTransactions(system, isChosen, fault) {
  const seen = { count: 0 };
  seen.stop = system.intercept((call) =>
    call.name === "TransactWriteItems" && isChosen(++seen.count) ? fault(call) : call.send(),
  );
  return seen;
}

export const conflict = ({ input }) => Promise.reject(cancellation(input, "TransactionConflict"));
export const throttle = ({ input }) => Promise.reject(cancellation(input, "ThrottlingError"));
export const lostReply = ({ send }) => send().then(() => Promise.reject(awsError("TimeoutError")));
export const death = () => Promise.reject(new Error("The function died"));
