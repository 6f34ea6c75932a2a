package io.github.slbm.internal.drawing;

import java.util.List;

/** A font of 5 × 9 pixels with all printable ASCII characters. Others show as a question mark. */
final class Font {
  static final int WIDTH = 5;
  static final int HEIGHT = 9;

  /** The rows above the descenders. */
  static final int ASCENT = 7;

  /**
   * For each character from the space on, one digit of base 32 for each row of pixels, from the
   * top.
   */
  private static final List<String> GLYPHS =
      List.of(
          """
          000000000 444440400 aaa000000 aavavaa00 4fke5u400 op248j300 cik8lid00 448000000
          248884200 842224800 04lel4000 044v44000 00000cc48 000u00000 00000cc00 11248gg00
          ehjlphe00 4c4444e00 eh1248v00 u11e11u00 iiiv22200 vgu11he00 egguhhe00 v12448800
          ehhehhe00 ehhf11e00 0cc0cc000 0cc0cc480 248g84200 00v0v0000 842124800 eh1640400
          ehnlngf00 ehhvhhh00 uhhuhhu00 ehggghe00 uhhhhhu00 vgguggv00 vgguggg00 ehgnhhf00
          hhhvhhh00 e44444e00 72222ic00 hikokih00 ggggggv00 hrllhhh00 hppljjh00 ehhhhhe00
          uhhuggg00 ehhhlid00 uhhukih00 fgge11u00 v44444400 hhhhhhe00 hhhhha400 hhhllla00
          hha4ahh00 hha444400 v1248gv00 e88888e00 gg8421100 e22222e00 4ah000000 0000000v0
          842000000 00e1fhf00 gguhhhu00 00fgggf00 11fhhhf00 00ehvgf00 78u888800 00fhhhf1e
          gguhhhh00 40c444e00 2062222ic ggiksih00 c44444300 00ullll00 00uhhhh00 00ehhhe00
          00uhhhugg 00fhhhf11 00noggg00 00fge1u00 88u888700 00hhhhf00 00hhaa400 00hhlla00
          00ha4ah00 00hhhhf1e 00v248v00 344844300 444444444 o44244o00 008l20000
          """
              .split("\\s+"));

  private Font() {}

  static boolean isInk(char character, int x, int y) {
    String glyph = GLYPHS.get((character >= ' ' && character <= '~' ? character : '?') - ' ');
    return ((Character.digit(glyph.charAt(y), 1 << WIDTH) >> (WIDTH - 1 - x)) & 1) == 1;
  }
}
