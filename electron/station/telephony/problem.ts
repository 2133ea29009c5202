/** Each error that the API gives, with its HTTP status. */
export const PROBLEM_STATUS = {
  'bad-json': 400,
  'bad-request': 400,
  unauthorized: 401,
  'not-found': 404,
  'unknown-call': 404,
  'wrong-method': 405,
  'too-slow': 408,
  'call-ended': 409,
  'too-large': 413,
  unavailable: 503,
} as const;

/** Why a request was refused, in words for whoever is connecting the phone system. */
export class Problem extends Error {
  readonly code: keyof typeof PROBLEM_STATUS;
  readonly headers: Readonly<Record<string, string>>;

  constructor(code: Problem['code'], message: string, headers: Problem['headers'] = {}) {
    super(message);
    this.code = code;
    this.headers = headers;
  }
}
