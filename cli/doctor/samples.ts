import type { PackageGroup } from "../../core/tooling";

export interface Sample {
  format: string;
  /** The system packages that bring Qt's plugin for it. */
  packages: PackageGroup;
  base64: string;
}

/** A square of 8 pixels in each format that Edifice is meant to show. */
export const SAMPLES: readonly Sample[] = [
  {
    format: "PNG",
    packages: "qt",
    base64:
      "iVBORw0KGgoAAAANSUhEUgAAAAgAAAAIAQMAAAD+wSzIAAAAA1BMVEX/AAAZ4gk3AAAAC0lEQVQI12NgQAUAABAAAaHFIcEAAAAASUVORK5CYII=",
  },
  {
    format: "JPEG",
    packages: "qt",
    base64:
      "/9j/4AAQSkZJRgABAQEASABIAAD/2wBDAAgGBgcGBQgHBwcJCQgKDBQNDAsLDBkSEw8UHRofHh0aHBwgJC4nICIsIxwcKDcpLDAxNDQ0Hyc5PTgyPC4zNDL/2wBDAQkJCQwLDBgNDRgyIRwhMjIyMjIyMjIyMjIyMjIyMjIyMjIyMjIyMjIyMjIyMjIyMjIyMjIyMjIyMjIyMjIyMjL/wAARCAAIAAgDASIAAhEBAxEB/8QAFQABAQAAAAAAAAAAAAAAAAAAAAb/xAAUEAEAAAAAAAAAAAAAAAAAAAAA/8QAFQEBAQAAAAAAAAAAAAAAAAAABgf/xAAUEQEAAAAAAAAAAAAAAAAAAAAA/9oADAMBAAIRAxEAPwCLAGVxf//Z",
  },
  {
    format: "GIF",
    packages: "qt",
    base64:
      "R0lGODlhCAAIAPAAAP8AAAAAACH5BAAAAAAALAAAAAAIAAgAAAItBAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAIACADs=",
  },
  {
    format: "BMP",
    packages: "qt",
    base64:
      "Qk1eAAAAAAAAAD4AAAAoAAAACAAAAAgAAAABAAEAAAAAACAAAABtCwAAbQsAAAIAAAACAAAAAAD/AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA==",
  },
  {
    format: "ICO",
    packages: "qt",
    base64:
      "AAABAAEACAgAAAEAIABTAAAAFgAAAIlQTkcNChoKAAAADUlIRFIAAAAIAAAACAEDAAAA/sEsyAAAAANQTFRF/wAAGeIJNwAAAAtJREFUCNdjYEAFAAAQAAGhxSHBAAAAAElFTkSuQmCC",
  },
  {
    format: "WebP",
    packages: "pictures",
    base64: "UklGRjwAAABXRUJQVlA4IDAAAADQAQCdASoIAAgAAgA0JaACdLoB+AADsAD+8MQL/yC5YXXI1/8gP+QH/ID/+PIAAAA=",
  },
  {
    format: "TIFF",
    packages: "pictures",
    base64:
      "SUkqABAAAAAAAAAAAAAAAAcAAAEDAAEAAAAIAAAAAQEDAAEAAAAIAAAAAgEDAAEAAAABAAAABgEDAAEAAAABAAAAEQEEAAEAAAAIAAAAFgEDAAEAAAAIAAAAFwEEAAEAAAAIAAAAAAAAAA==",
  },
  { format: "SVG", packages: "qt-svg", base64: btoa('<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"/>') },
];
