export { withLock as withBriefLock } from '../../store/lock';
