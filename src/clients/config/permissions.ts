import { isRecord, itemsOf } from '../../core/json';
import type { ListedPermission, Permission } from '../client';
import type { FileEdits } from './file-edits';
import { type Containers, JsonDocument } from './json-document';
import { markAdded, takeAdded } from './ledger';

/** Whether it had to be added. One that was there already is the person's own, and `revoke` leaves it. */
export function grant(draft: FileEdits, permission: Permission, root: string | undefined): boolean {
  let isNew = false;
  draft.edit(permission.file, (text, receipt) => {
    const granted =
      'text' in permission ? text || permission.text : listed(text, permission, receipt.containers);
    isNew = granted !== text;
    if (isNew) markAdded(receipt, nameOf(permission, root));
    return granted;
  });
  return isNew;
}

export function revoke(draft: FileEdits, permission: Permission, root: string | undefined): void {
  if (!draft.isRecorded(permission.file)) return;
  draft.edit(permission.file, (text, receipt) => {
    if (!takeAdded(receipt, nameOf(permission, root))) return text;
    if ('text' in permission) return text === permission.text ? '' : text;
    const document = new JsonDocument(text, receipt.containers);
    const index = indexIn(document, permission);
    if (index >= 0) document.remove([...permission.list, index]);
    return document.text;
  });
}

function listed(text: string, permission: ListedPermission, containers: Containers): string {
  const document = new JsonDocument(text, containers);
  if (indexIn(document, permission) < 0) document.append(permission.list, permission.item);
  return document.text;
}

/** Worktrees may share a permission, which is then taken back only by the one that added it. */
function nameOf(permission: Permission, root: string | undefined): string {
  return 'text' in permission ? 'permission' : JSON.stringify([root, permission.item]);
}

/** A client that saves the file may put the fields in another order, and leave out those that are null. */
function indexIn(document: JsonDocument, { list, item }: ListedPermission): number {
  return itemsOf(document.get(list)).findIndex((other) =>
    isRecord(item) && isRecord(other)
      ? Object.entries(item).every(([name, value]) => (other[name] ?? null) === value)
      : other === item,
  );
}
