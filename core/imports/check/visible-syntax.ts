/** Markup of one generator or another that no reader was meant to see. */

interface Syntax {
  pattern: RegExp;
  /** A plugin or a script replaced it after the page was written, so readers did not see it though the page held it. */
  isReplacedLate?: true;
}

const TEX_COMMANDS =
  `begin frac dfrac sqrt sum prod int lim cdot times mathbf mathbb mathrm mathcal boldsymbol text
  operatorname partial infty alpha beta gamma theta lambda sigma omega pi mu leq geq neq approx left vec hat eqref`
    .split(/\s+/)
    .join("|");

const SHORTCODES =
  "caption|gallery|embed|video|audio|playlist|latex|code|sourcecode|vc_\\w+|et_pb_\\w+|su_\\w+";

const syntaxes: Syntax[] = [
  // Containers and directives.
  { pattern: /^[ \t]{0,8}(?::{3,}(?:[ \t]?[a-z{].{0,60}|[ \t]*$)|::[a-z][\w-]{0,30}[[{].{0,60})/gim },
  {
    pattern:
      /(?<=^|\s):(?:[a-z][\w-]{1,30}\[[^\]\n]{1,60}\]\{|(?:spoiler|abbr|kbd|badge|icon|link|cite)\[).{0,40}/gm,
  },
  { pattern: /^(?:!!!|\?\?\?\+?) [a-z]{3,20}(?: ".{0,60}")?$/gm },
  // Template tags and shortcodes.
  { pattern: /\{%-?\s{0,4}[a-z][^{\n]{0,80}?(?:%\}|$)|\{\{[<%]\s{0,4}\/?[\w-][^{\n]{0,60}/gim },
  {
    pattern:
      /\{\{-? ?(?:(?:site|page|post|theme|config|metadata|\$frontmatter)\.\w|\w{1,30}\(\w{1,30} ?=|["“][\w/.]{4})[^{\n]{0,60}/g,
  },
  {
    pattern: new RegExp(`\\[(?:(?:${SHORTCODES})(?: \\w+=[^\\]\\n]{0,60})|/(?:${SHORTCODES})\\])`, "g"),
    isReplacedLate: true,
  },
  // Components, and the rest of MDX. `Vec<T>` has no attribute and no end tag.
  {
    pattern:
      /<[A-Za-z][\w.:-]{0,40}\s{1,20}[:@#]?[\w-]{1,40}=["'{][^<\n]{0,40}|<\/[A-Za-z][\w.:-]{0,40}>|<[A-Z][\w.]{1,40} ?\/>/g,
  },
  {
    pattern:
      /\{\/\*.{0,60}|^import .{1,200} from ["'][^"'\n]{1,200}["']|^export (?:const \w+ =|default (?:function|[({])).{0,40}|^<<< \S{1,80}/gm,
  },
  // TeX.
  {
    pattern: new RegExp(`(?<![\\w:\\\\]\\\\?)\\\\(?:${TEX_COMMANDS})(?![a-zA-Z\\\\.])[^\\n]{0,40}`, "g"),
    isReplacedLate: true,
  },
  { pattern: /^\$\$[ \t]*$|\$latex [^$\n]{1,60}|\\\([^\n]{1,60}?\\\)/gm, isReplacedLate: true },
  { pattern: /\$(?=\S)[^$\n]{0,40}[\w)}][\^_][\w{][^$\n]{0,40}(?<=\S)\$(?![\w{(])/g, isReplacedLate: true },
  { pattern: /\$[^\s$][^$\n]{0,40}\\[a-z]{2,20}[^$\n\\]{0,60}(?<=\S)\$(?![\w{(])/g, isReplacedLate: true },
  // Markdown that did not take. Stars that mask a word or a number are text.
  {
    pattern:
      /(?<![*\w/])\*\*(?![*/.]| [^*\n]{0,200} \*\*)(?=[^*\n]{0,200}\p{L})[^*\n]{1,200}\*\*(?!\*)|^\*\*$|^\*{3,9}\p{L}[^*\n]{8,40}|^\*{3,9} [^*\n]{0,99}\p{L}[^*\n]{0,99} \*\*(?!\*)|^\*\*(?!kwargs|args|kw\b)\p{L}[^*\n]{8,40}/gmu,
  },
  {
    pattern:
      /(?<![*\w/]|\b\w )\*\* (?:[^*\n]{0,99}\p{sc=Han}[^*\n]{0,99}|\p{L}{3}[^*=+\n]{0,200}) \*\*(?!\*)/gu,
  },
  {
    pattern:
      /!\[\[[^\]\n]{1,80}\]\]|!?\[[^[\]\n]{0,80}\]\(<?(?:https?:|satchel-link:|\.{0,2}\/)[^\n]{0,40}|\]\((?:https?:|\/\w)\S{1,40}|^!\[[^[\]\n]{0,80}\]\([^\n]{0,40}/gm,
  },
  {
    pattern:
      /\[[^[\]\n]{1,80}\]: https?:\/\/\S{1,40}|^\[\/[a-z]{3,20}\]$|\[\^\d{1,3}\]|\[\[[^[\]\s|]{1,200}(?: [^[\]\s|/]{1,40}\/[^[\]\s|]{1,200})?\|[^[\]\n|]{1,80}\]\]/gm,
  },
  // Superscripts and subscripts, as Pandoc writes them.
  { pattern: /(?:\w\^\d{1,6}|\d\^[a-z]{1,2})\^(?![\w(^])|[A-Za-z]~(?:\d{1,2}|[a-z])~(?![~\d])/g },
  { pattern: /^[ \u00a0]{0,12}```\w{0,20} {0,2}$/gm },
  { pattern: /^ {0,3}(?:#{2,6} \S.{0,40}|\|? ?:?-{3,}:? ?\|[-:| ]{3,200})$/gm },
  {
    pattern:
      /\{:{1,2} ?[.#\w][^{}\n]{0,60}\}|\{ ?[#.][a-z][\w-]{0,60} ?\}$|\{(?:target|width|height|style|class)=[^{}\n]{1,60}\}/gm,
  },
];

/** What an author's slip in Markdown leaves. In a source of HTML these are only text. */
const slips: Syntax[] = [
  // A link to something that is no address, one that lacks its definition, and a picture with a broken one.
  {
    pattern:
      /(?<![\w\]])\[\p{L}[^[\]\n]{1,80}\]\([^()\n]{0,60}[ (][^\n]{0,20}|\[[^[\]\n]{2,80}\]\[\](?![[\w])/gu,
  },
  {
    pattern:
      /(?<![\w#!<\u2063])!\[[^[\]\n]{1,80}\][[\]/][^\n]{0,40}|\[\^(?!abc|xyz)[a-z][\w-]{1,20}[a-z]\](?![*+?{])/g,
  },
  // A shortcode, in a post that once moved from WordPress.
  { pattern: /(?<![\w\]])\[[a-z][\w-]{2,30} [a-z_]{1,30}=["“][^\]\n]{1,200}\]/g },
  // Half of a pair of stars. Between letters or digits, and beside a slash, they are a mask, a power or a pattern.
  {
    pattern:
      /(?<![*\w/(“"'‘])\*\*(?=\p{sc=Han}[^*\n]{8}|[A-Z][a-z]\w* \w)[^*\n]{0,40}|[^*\n]{0,30}(?:\p{sc=Han}{4}|[。！？])\*\*(?=[，。：]|$)/gmu,
  },
  // A backtick that touches a word. It is no face, (´∀`), no `quote' as TeX has it, and not the sign itself.
  {
    pattern:
      /(?<![´`(（\u2063][^\n]{0,8})(?:(?<=^|[\s\p{sc=Han}：，])`{1,3}(?=[\w~./])(?![^`\n]{0,80}['"’])[^\n]{1,40}|(?<=[\w\p{sc=Han}]{2}|\w\))`{1,3}(?![´\w)）])[^\n]{0,30})/gmu,
  },
  {
    pattern:
      /(?<!~)~~[\p{L}\p{N}][^~\n]{0,40}~~(?![~\w])|^\|.{1,500}\|\n\|.{1,60}|^[ \t]{0,8}#{2,6}\p{L}.{0,40}|^\{:\w{1,30} ".{0,40}|^<!--.{0,40}/gmu,
  },
];

const SAMPLES_OF_EACH = 20;

/** Samples of the markup in a page's prose. `seen` is text that the old site, too, showed as written. */
export function visibleSyntax(prose: string, seen: string, wasMarkdown: boolean): string[] {
  const isAboutPatterns = /正则|正規表|regexp?\b|regular expression/i.test(prose);
  const samples = [...syntaxes, ...(wasMarkdown ? slips : [])].flatMap(({ pattern, isReplacedLate }) => {
    const found = prose.matchAll(pattern).take(SAMPLES_OF_EACH);
    return [...found]
      .map(([sample]) => sample.trim())
      .filter((sample) => {
        if (isAboutPatterns && sample.startsWith("[^")) return false;
        // A sample can run on past the markup, into text that was written elsewhere.
        const start = /^.*?(?:\}\}|%\})/.exec(sample)?.[0] ?? sample.slice(0, 12);
        return isReplacedLate || !seen.includes(start);
      });
  });
  // Two patterns can find one place.
  const distinct = [...new Set(samples)];
  return distinct.filter((sample) => !distinct.some((other) => other !== sample && other.startsWith(sample)));
}
