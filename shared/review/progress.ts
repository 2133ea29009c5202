/** How far a long job of the station has come. A screen asks again until `done` reaches `total`. */
export interface JobProgress {
  readonly done: number;
  readonly total: number;
}
