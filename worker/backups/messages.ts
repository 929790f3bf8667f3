import type { Messages, Text } from "#core/language.ts";

export const messages = {
  secretForgotten: {
    en: "Nothing has gone to the bucket since your password was reset. Check that the bucket is yours, then enter its keys again.",
    zh: "重置密码后，备份已不再复制到存储桶。请确认该存储桶是你自己的，然后重新填写密钥。",
  },
  notPublic: {
    en: "The bucket has to be at a public HTTPS address.",
    zh: "存储桶必须使用公网 HTTPS 地址。",
  },
  noBucket: { en: "No bucket is set.", zh: "还没有设置存储桶。" },
  unreachable: {
    en: "The bucket's server did not answer. Check the endpoint, and try the other addressing style.",
    zh: "无法连接存储桶所在的服务器。请检查 Endpoint，或换一种寻址方式。",
  },
  busy: (code: string): Text => ({
    en: `The bucket's server is busy or down (${code}).`,
    zh: `存储桶所在的服务器繁忙或故障（${code}）。`,
  }),
  wrongKeys: (code: string): Text => ({
    en: `The bucket does not accept these keys (${code}). Check the key ID, the secret and the region.`,
    zh: `存储桶不接受这组密钥（${code}）。请检查密钥 ID、密钥和地域。`,
  }),
  denied: (code: string): Text => ({
    en: `The bucket refused (${code}). The keys have to be allowed to write, read and delete in this folder.`,
    zh: `存储桶拒绝了请求（${code}）。密钥需要有此文件夹的写入、读取和删除权限。`,
  }),
  noSuchBucket: (code: string): Text => ({
    en: `There is no such bucket at this endpoint (${code}).`,
    zh: `此 Endpoint 下没有这个存储桶（${code}）。`,
  }),
  elsewhere: (code: string): Text => ({
    en: `The bucket is at another endpoint or in another region (${code}).`,
    zh: `存储桶位于其他 Endpoint 或地域（${code}）。`,
  }),
  needsHostStyle: (code: string): Text => ({
    en: `This provider wants the bucket's name in the host name (${code}). Change the addressing style.`,
    zh: `该服务商要求把存储桶名称放在域名中（${code}），请更换寻址方式。`,
  }),
  refused: (code: string): Text => ({
    en: `The bucket's server refused the request (${code}).`,
    zh: `存储桶所在的服务器拒绝了请求（${code}）。`,
  }),
  notS3: {
    en: "That server does not answer as S3 does. Check the endpoint.",
    zh: "该服务器的响应不符合 S3 协议，请检查 Endpoint。",
  },
  arrivedWrong: {
    en: "What was read back from the bucket is not what was sent.",
    zh: "从存储桶读回的内容与上传的不一致。",
  },
  exportFailed: {
    en: "The backup could not be made. Older backups are untouched.",
    zh: "备份未能生成，之前的备份不受影响。",
  },
  damaged: (fault: Text): Text => ({
    en: `The new backup did not pass its check, and was thrown away. Older backups are untouched. ${fault.en}`,
    zh: `新备份未通过校验，已丢弃，之前的备份不受影响。${fault.zh}`,
  }),
  schedule: { en: "Backup schedule", zh: "备份频率" },
  keep: { en: "Number of backups to keep", zh: "备份保留份数" },
  bucketAddress: { en: "Address of the backup bucket", zh: "备份存储桶地址" },
} satisfies Messages;
