import { GiB, KiB, MiB } from "./units.ts";

/** Every size, count, depth and rate that Satchel enforces. docs/limits.md is made from this table. */
export const limits = {
  // Everywhere
  /** A JSON request that carries a post, the quick note or a blog's settings. */
  textRequestBytes: 3 * MiB,
  /** Any other JSON or form request. */
  smallRequestBytes: 256 * KiB,
  /** Items on one page of a list. */
  pageSize: 100,
  /** The name of a person, site, link, token or passkey. */
  nameCharacters: 100,
  /** A web address. */
  addressCharacters: 2_000,
  /** Tries at one step of an export, import or other job before it fails. An outage is not a try. */
  jobStepTries: 8,
  /** How long a job waits for an outage of the storage to end. */
  jobOutageHours: 24,
  /** How long a finished task is listed, other than an export or import. */
  taskHistoryDays: 30,
  /** Free space that `satchel serve` keeps for saving text. A file that would cut into it is refused. */
  diskReserveBytes: 100 * MiB,
  /** With less free space than this, `satchel serve` refuses to save text too. */
  diskLeastBytes: 10 * MiB,

  // Accounts
  /** Passwords waiting to be checked, on the whole site. */
  passwordChecksWaiting: 40,
  /** A username or an author's slug. */
  usernameCharacters: 40,
  /** An email address. */
  emailCharacters: 254,
  /** The shortest password. */
  passwordMinCharacters: 8,
  /** The longest password. */
  passwordCharacters: 1_024,
  /** A profile's bio. */
  bioCharacters: 5_000,
  /** Links on a profile. */
  profileLinks: 20,
  /** Days a device stays signed in without being used. */
  signInDays: 90,
  /** Signed-in devices for one user; the one unused for longest is signed out. */
  devicesPerUser: 100,
  /** API tokens for one user. */
  tokensPerUser: 100,
  /** Passkeys for one user. */
  passkeysPerUser: 50,
  /** Days an invitation lasts. */
  invitationDays: 14,
  /** Hours a reset link lasts. */
  resetLinkHours: 24,
  /** Days the app shows that a reset link or a recovery code was used. Settings keeps the record. */
  securityNoticeDays: 30,
  /** Sign-ups from one address. */
  signUpsPerMinute: 60,
  /** Passkey prompts started from one address. */
  passkeyPromptsPerMinute: 60,
  /** Wrong guesses from one address, at any account. */
  guessesByAddressPerMinute: 30,
  /** Wrong guesses at one account from one address or known browser. */
  guessesByPlacePerMinute: 10,
  /** The same, in an hour. */
  guessesByPlacePerHour: 40,
  /** Wrong guesses at one account from all the places its owner has never signed in from. */
  guessesByAccountPerHour: 100,

  // Writing
  /** A post's title. */
  titleCharacters: 500,
  /** A post's slug. */
  slugCharacters: 200,
  /** The `requestKey` of a new post. */
  requestKeyCharacters: 100,
  /** A post's excerpt. */
  excerptCharacters: 5_000,
  /** A post's Markdown. */
  postCharacters: 400_000,
  /** A post's HTML, which has to fit one database row. */
  postHtmlBytes: 1_900_000,
  /** A working copy as JSON, in which a control character takes six bytes. */
  workingCopyBytes: 1.5 * MiB,
  /** Tags on one post. */
  tagsPerPost: 100,
  /** One tag. */
  tagCharacters: 100,
  /** Posts in one request that changes many. The app sends as many requests as it takes. */
  postsChangedAtOnce: 100,
  /** Tags that the app lists and completes from; the least used are left out. */
  tagsListed: 5_000,
  /** Days a post stays in the trash. */
  trashDays: 30,
  /** The quick note. */
  quickNoteCharacters: 200_000,
  /** A timeline event's Markdown. */
  timelineEventCharacters: 20_000,

  // Rendering
  /** Depth of quotes, lists and HTML elements inside each other. Deeper Markdown is shown as written. */
  markdownNestingLevels: 64,
  /** Paragraphs, cells, links and other pieces of one text. A text with more is shown as written. */
  markdownPieces: 250_000,
  /** Footnotes in one text. A text with more is shown as written. */
  markdownFootnotes: 1_000,
  /** A footnote's label. */
  markdownFootnoteLabelCharacters: 200,
  /** The addresses, titles and other attributes of one text together. Further ones are left out. */
  markdownAttributeCharacters: 1_500_000,
  /** One block of code that is highlighted. A longer one is shown without colours. */
  highlightBlockCharacters: 20_000,
  /** One line of code that is highlighted. A block with a longer one is shown without colours. */
  highlightLineCharacters: 1_000,
  /** All the highlighted code in one text. */
  highlightCharacters: 150_000,
  /** One formula. A longer one is shown as written. */
  mathFormulaCharacters: 5_000,
  /** All the typeset formulas in one text. */
  mathCharacters: 100_000,
  /** One Mermaid diagram. A larger one, by this or the next four limits, is shown as code. */
  diagramCharacters: 10_000,
  /** Boxes, and arrows, in one diagram. */
  diagramParts: 300,
  /** Groups inside each other in a diagram. */
  diagramNestingLevels: 12,
  /** Steps in laying one out, such as the days of a Gantt chart. */
  diagramLayoutSteps: 100_000,
  /** The SVG of one diagram. */
  diagramSvgCharacters: 200_000,
  /** The SVG of one text's diagrams together. Further ones are shown as code. */
  diagramsSvgCharacters: 600_000,
  /** Diagrams in one text. Further ones are shown as code. */
  diagramsPerText: 50,
  /** The summary that ends at `<!--more-->`. */
  summaryCharacters: 1_000,

  // Uploads
  /** One upload. */
  mediaBytes: 95 * MiB,
  /** An upload that comes as a multipart form. */
  mediaFormBytes: 25 * MiB,
  /** An upload's name. */
  filenameCharacters: 255,
  /** A user's uploads together, until the admin sets another quota. */
  defaultQuotaBytes: 10 * GiB,
  /** One block of a photo's metadata, and how far back in the file it may point. */
  photoMetadataBytes: 8 * MiB,
  /** The largest image that is served at smaller widths. A larger one is served as it is. */
  resizedImageBytes: 20_000_000,
  /** Its longer side, in pixels. */
  resizedImageSide: 12_000,
  /** Its pixels. */
  resizedImagePixels: 100_000_000,
  /** How long the Worker and any shared cache together go on serving an upload that is no longer public. */
  mediaCacheSeconds: 25,
  /** How long a reader's own browser may keep a public upload. */
  mediaBrowserDays: 30,
  /** Public uploads and smaller copies that one running copy of the Worker keeps in memory. */
  mediaMemoryBytes: 8 * MiB,

  // Comments
  /** A comment. */
  commentCharacters: 10_000,
  /** Levels in a thread. A reply to a comment on the last level stands beside it. */
  commentDepth: 10,
  /** Comments from guests at one address. */
  guestCommentsPerMinute: 15,
  /** Comments from guests at one address. */
  guestCommentsPerDay: 500,
  /** Comments from one member on other people's posts. */
  memberCommentsPerMinute: 120,
  /** Guests' comments that may wait for one author. */
  pendingComments: 5_000,

  // A blog's settings
  /** Its description. */
  blogDescriptionCharacters: 1_000,
  /** Its footer's Markdown. */
  blogFooterCharacters: 5_000,
  /** Items in its menu. */
  menuItems: 30,
  /** Its custom CSS. */
  customCssCharacters: 50_000,
  /** Brackets inside each other in custom CSS. CSS with more is not served. */
  customCssNestingLevels: 32,

  // Mail and subscribers
  /** Mails that the site sends through SMTP, until the admin sets another rate. */
  defaultMailsPerHour: 12_000,
  /** The highest rate that the admin can set. */
  mailsPerHour: 100_000_000,
  /** The wait for one answer of the mail server. After it, the mail is tried again. */
  mailAnswerSeconds: 60,
  /** What is kept of the mail server's answer. */
  mailAnswerCharacters: 500,
  /** How long a mail is tried again after a 4xx or an outage. */
  mailRetryHours: 24,
  /** Mails refused in a row, with no bad address to explain it, before sending stops for the admin. */
  mailRefusalsInARow: 5,
  /** Days that a link to confirm an address lasts. An address that is not confirmed is then forgotten. */
  confirmationDays: 7,
  /** Hours that a reset link sent by mail lasts. */
  mailedResetHours: 1,
  /** Mails that strangers can have sent to one inbox, for each blog and purpose. Further requests get the same answer and no mail. */
  confirmationsByBlogPerDay: 1,
  /** The same, for the whole site. */
  confirmationsByInboxPerDay: 4,
  /** Reset links, or an author's own confirmations, mailed to one inbox. Further requests for a reset link get the same answer and no mail. */
  accountMailsPerDay: 5,
  /** Requests for mail (to subscribe, or for a reset link) from one network address. */
  mailRequestsPerMinute: 15,
  /** The same, in a day. */
  mailRequestsPerDay: 200,
  /** Requests to subscribe to one blog. */
  subscribeRequestsPerDay: 5_000,
  /** Test mails from one user. */
  testMailsPerHour: 30,
  /** The time between two mails to an author about new comments. */
  commentNoticeHours: 1,
  /** Comments quoted in one such mail. The rest are counted. */
  commentsInNotice: 10,
  /** Addresses that a CSV file can bring a blog's list to, those who left included. */
  subscribers: 100_000,
  /** A CSV file of subscribers. */
  subscriberFileBytes: 16 * MiB,
  /** Columns in that file. */
  subscriberFileColumns: 1_000,
  /** Skipped rows that the answer to its import names. More are only counted. */
  subscriberSkippedLines: 1_000,
  /** A newsletter's HTML. A longer post is cut, with a link, so that even encoded it stays under Gmail's 102 KB. */
  newsletterHtmlBytes: 70 * KiB,

  // Public pages and search
  /** A search query. The rest of a longer one is ignored. */
  searchQueryCharacters: 200,
  /** Matches that a search ranks and counts: this many of the most recently added posts, and as many again by title. */
  searchRankedPosts: 500,
  /** How long a public page is served from a cache, and so how long a change takes to reach everyone. */
  pageCacheSeconds: 20,
  /** Public pages that one running copy of the Worker keeps in memory. */
  pageMemoryBytes: 4 * MiB,
  /** Pages named in an author's navigation. The rest are behind "More". */
  navigationPages: 5,
  /** Pinned posts that a profile shows besides its newest five. Further ones lead the list of posts. */
  profilePinnedPosts: 10,
  /** Posts on one page of a blog's archive. */
  archivePagePosts: 1_000,
  /** Comments on one page under a post. */
  commentsShown: 200,
  /** Tags on an author's list of tags, the most used first. */
  tagIndexTags: 2_000,
  /** Posts in a feed. */
  feedPosts: 20,
  /** The HTML of a feed's posts together. Older posts that would not fit whole are left out. */
  feedBytes: 4 * MiB,
  /** Posts in one sitemap file. With more, `/sitemap.xml` is an index of several. */
  sitemapPosts: 10_000,
  /** Images packed into a post's ZIP. Further ones keep their address on the site. */
  postZipImages: 900,

  // Readers' numbers
  /** How long a view waits in the Worker's memory, where a restart would lose it. */
  statsHeldSeconds: 5,
  /** How long views then wait to be added to the database, unless someone asks for them or exports. */
  statsStoredSeconds: 300,
  /** Different posts counted for one blog in a day. Views of further ones count in the total only. */
  statsPostsCounted: 5_000,
  /** The same for referring hosts. */
  statsHostsCounted: 500,
  /** How far back the numbers can be asked for at once. All are kept. */
  statsDays: 3_660,
  /** Posts, and hosts, that the numbers list. */
  statsListed: 50,

  // Export
  /** Exports a user may start in 24 hours. */
  exportsPerDay: 10,
  /** Days an archive can be downloaded, unless the site sets another time. */
  exportDays: 7,
  /** Days an export stays in the list after its archive has gone. */
  exportHistoryDays: 30,
  /** Lost uploads that the export page names. The archive's manifest names them all. */
  exportNamedMissingUploads: 100,
  /** One record set, without the posts' texts, in an export from a full database. */
  exportAsideBytes: 12 * MiB,
  /** One WXR file of an export for WordPress, which is what PHP takes by default. A longer post has a file to itself. */
  wxrFileBytes: 2_000_000,
  /** Attachments in one WXR file. WordPress fetches them all in one request. */
  wxrAttachments: 50,
  /** Automatic backups that a user may choose to keep. */
  backupsKept: 60,
  /** Times a user may press Back up now. */
  backupsAskedPerDay: 24,
  /** Tests of a backup bucket. */
  bucketTestsPerMinute: 10,
  /** One request to a backup bucket, which carries 8 MB at most for an archive under 70 GB. */
  bucketRequestSeconds: 300,
  /** Entries in an archive that is verified. */
  archiveEntries: 2_000_000,
  /** An archive that is verified, unpacked. */
  archiveUnpackedBytes: 200 * GiB,
  /** One record in an archive's `data/`, as JSON. */
  archiveRecordBytes: 4 * MiB,

  // Import
  /** Imports, previews and undos that a user may start in a minute. */
  importsPerMinute: 120,
  /** A file sent for import in one request. Cloudflare stops at 100 MB; the app and the CLI send parts. */
  importRequestBytes: 1 * GiB,
  /** How much larger than the user's quota a file sent for import in parts may be. */
  importBeyondQuotaBytes: 10 * GiB,
  /** One part of a file sent for import, unless the file would have more than 10,000. */
  importPartBytes: 8 * MiB,
  /** Hours that an unfinished upload, or a previewed one, is kept. */
  importUploadHours: 24,
  /** Unfinished and previewed uploads that a user keeps. The oldest makes way. */
  importUploads: 3,
  /** Imports that a user may have waiting or running. */
  importsWaiting: 20,
  /** Entries in a ZIP that is imported. */
  importEntries: 2_000_000,
  /** A ZIP that is imported, unpacked. */
  importUnpackedBytes: 200 * GiB,
  /** How many times its own size a ZIP that is imported may unpack to, once past 512 MB. */
  importUnpackedRatio: 200,
  /** Levels of ZIP inside ZIP that an import opens. */
  importZipDepth: 3,
  /** ZIPs inside a ZIP that an import opens. */
  importInnerZips: 100,
  /** A path inside an import. */
  importPathCharacters: 1_024,
  /** A comment that is imported. It is the most that WordPress allows. */
  importCommentCharacters: 65_525,
  /** Single posts that one restore may be asked for. */
  restoreChosenPosts: 1_000,
  /** Earlier addresses of a blog that one restore takes over. */
  restoreAddresses: 20,
  /** Days that the report of a preview is kept. */
  importPreviewDays: 7,
  /** Skipped items, and warnings, in one answer. More are on further pages. */
  importReportLines: 5_000,
  /** Skipped items, and warnings, that a report keeps. More are only counted. */
  importKeptLines: 100_000,
  /** One imported Markdown file. A larger one is skipped and reported. */
  markdownFileBytes: 2 * MiB,
  /** A site generator's configuration file. A larger one is not read. */
  siteConfigBytes: 256 * KiB,
  /** An imported file's front matter. With more, the post comes in as a draft that holds it as text. */
  frontMatterCharacters: 64_000,
  /** YAML aliases in one file's front matter. With more, they are read as plain text. */
  frontMatterAliases: 12,
  /** Text that one kind of repair to an imported post may read, over all its rounds. The rest stays as written. */
  repairCharacters: 2_000_000,
  /** Shortcodes or template tags inside each other. Deeper ones stay as text. */
  templateTagLevels: 16,
  /** An imported MDX file. The components of a longer one stay as text, and are reported. */
  mdxCharacters: 400_000,
  /** Tags and paragraphs in an MDX file, or brackets and marks of emphasis in one paragraph, likewise. */
  mdxSigns: 4_000,
  /** Files of one name that are compared to find the nearest to a note. */
  sameNameFiles: 1_000,
  /** One post in another blog's export, with its comments, or Substack's list of posts. */
  blogEntryBytes: 8 * MiB,
  /** The HTML of one imported comment. */
  blogCommentCharacters: 50_000,
  /** The HTML of one imported post. */
  blogHtmlCharacters: 2_000_000,
  /** Elements and line breaks in that HTML. */
  blogHtmlElements: 50_000,
  /** Nesting in a Ghost export, and in a post's HTML, which past this keeps only its text, links and images. */
  blogNestingDepth: 64,
  /** Images that a WordPress gallery takes from its post's attachments. */
  blogGalleryImages: 1_000,
  /** One image or attachment copied from another site. */
  remoteFileBytes: 20 * MiB,
  /** One attempt to copy it. */
  remoteAttemptSeconds: 20,
  /** Attempts to copy it. */
  remoteAttempts: 3,
  /** Redirects followed for it. */
  remoteRedirects: 5,
  /** Requests for it, counting redirects and attempts. */
  remoteRequests: 8,
} as const;
