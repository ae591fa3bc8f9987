// How many columns text takes in an editor.

const WIDE = /[\p{Ideographic}\p{Emoji_Presentation}\u3000-\u30ff\uac00-\ud7a3\uff01-\uff60]/gu;
const INVISIBLE = /[\p{Mn}\p{Me}\p{Cf}]/gu;

export const widthOf = (text: string): number =>
  [...text.replace(INVISIBLE, "").replace(WIDE, "..").replaceAll("\t", "....")].length;
