import { SatchelError } from "#core/errors.ts";
import type { Text } from "#core/language.ts";
import { messages } from "../messages.ts";

/** The bucket would not do something. Its text holds S3's code and nothing else from the server. */
export class BucketError extends SatchelError {
  readonly s3Code: string;
  /** It may well work later. */
  readonly passing: boolean;

  constructor(text: Text, s3Code = "", passing = false) {
    super(400, "BUCKET_REFUSED", text);
    this.s3Code = s3Code;
    this.passing = passing;
  }
}

const advice: [RegExp, (code: string) => Text][] = [
  [
    /^(InvalidAccessKeyId|SignatureDoesNotMatch|InvalidToken|ExpiredToken|Unauthorized|HTTP 401)$/,
    messages.wrongKeys,
  ],
  [/^(NoSuchBucket|InvalidBucketName)$/, messages.noSuchBucket],
  [
    /^(PermanentRedirect|TemporaryRedirect|AuthorizationHeaderMalformed|InvalidRegionName|IllegalLocationConstraintException|HTTP 3..)$/,
    messages.elsewhere,
  ],
  [/^(SecondLevelDomainForbidden|PathStyleDomainForbidden)$/, messages.needsHostStyle],
  [/^(AccessDenied|AllAccessDisabled|AccountProblem|HTTP 403)$/, messages.denied],
];

// Some of these come with a 400, or with a 200 when an upload is being completed.
const passingCodes =
  /^(InternalError|SlowDown|ServiceUnavailable|RequestTimeout|OperationAborted|BadDigest|IncompleteBody)$/;

export function refusal(status: number, s3Code: string | undefined): BucketError {
  const code = s3Code && /^[\w.]{1,60}$/.test(s3Code) ? s3Code : `HTTP ${status}`;
  if (passingCodes.test(code) || status === 408 || status === 429 || (status >= 500 && status !== 501)) {
    return new BucketError(messages.busy(code), code, true);
  }
  const [, text = messages.refused] = advice.find(([codes]) => codes.test(code)) ?? [];
  return new BucketError(text(code), code);
}

export const hasS3Code = (error: unknown, ...codes: string[]): boolean =>
  error instanceof BucketError && codes.includes(error.s3Code);
