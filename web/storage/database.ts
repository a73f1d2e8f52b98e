/** The one record of files in IndexedDB. */
const name = "busyness";
const store = "uploads";

function inDatabase<Result>(action: (uploads: IDBObjectStore) => IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open(name, 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(store);
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => {
      try {
        const transaction = opening.result.transaction(store, "readwrite");
        const request = action(transaction.objectStore(store));
        transaction.oncomplete = () => resolve(request.result);
        transaction.onabort = () => reject(transaction.error);
      } catch (error) {
        reject(error);
      }
      opening.result.close();
    };
  });
}

export const readFiles = (): Promise<unknown> => inDatabase((uploads) => uploads.get(name));
export const writeFiles = (record: object): Promise<unknown> => inDatabase((uploads) => uploads.put(record, name));
export const clearFiles = (): Promise<unknown> => inDatabase((uploads) => uploads.clear()).catch(() => undefined);
