import { WorldRepository } from '../../storage/repository.ts';

export const repository = new WorldRepository();
