// @ts-nocheck: a project may declare these modules too. TypeScript merges the two, and would complain here.
// Importing one of these files gives its path. With `export =` there is no second default export to clash with a
// project's own.

// Pictures
declare module "*.png" {
  const path: string;
  export = path;
}
declare module "*.apng" {
  const path: string;
  export = path;
}
declare module "*.jpg" {
  const path: string;
  export = path;
}
declare module "*.jpeg" {
  const path: string;
  export = path;
}
declare module "*.jfif" {
  const path: string;
  export = path;
}
declare module "*.gif" {
  const path: string;
  export = path;
}
declare module "*.webp" {
  const path: string;
  export = path;
}
declare module "*.svg" {
  const path: string;
  export = path;
}
declare module "*.svgz" {
  const path: string;
  export = path;
}
declare module "*.ico" {
  const path: string;
  export = path;
}
declare module "*.cur" {
  const path: string;
  export = path;
}
declare module "*.icns" {
  const path: string;
  export = path;
}
declare module "*.bmp" {
  const path: string;
  export = path;
}
declare module "*.tif" {
  const path: string;
  export = path;
}
declare module "*.tiff" {
  const path: string;
  export = path;
}
declare module "*.tga" {
  const path: string;
  export = path;
}
declare module "*.wbmp" {
  const path: string;
  export = path;
}
declare module "*.mng" {
  const path: string;
  export = path;
}
declare module "*.jp2" {
  const path: string;
  export = path;
}
declare module "*.pbm" {
  const path: string;
  export = path;
}
declare module "*.pgm" {
  const path: string;
  export = path;
}
declare module "*.ppm" {
  const path: string;
  export = path;
}
declare module "*.xbm" {
  const path: string;
  export = path;
}
declare module "*.xpm" {
  const path: string;
  export = path;
}
declare module "*.avif" {
  const path: string;
  export = path;
}
declare module "*.heic" {
  const path: string;
  export = path;
}
declare module "*.PNG" {
  const path: string;
  export = path;
}
declare module "*.JPG" {
  const path: string;
  export = path;
}
declare module "*.JPEG" {
  const path: string;
  export = path;
}

// Fonts
declare module "*.ttf" {
  const path: string;
  export = path;
}
declare module "*.otf" {
  const path: string;
  export = path;
}
declare module "*.woff" {
  const path: string;
  export = path;
}
declare module "*.woff2" {
  const path: string;
  export = path;
}

// Sound and video
declare module "*.mp3" {
  const path: string;
  export = path;
}
declare module "*.wav" {
  const path: string;
  export = path;
}
declare module "*.ogg" {
  const path: string;
  export = path;
}
declare module "*.opus" {
  const path: string;
  export = path;
}
declare module "*.flac" {
  const path: string;
  export = path;
}
declare module "*.m4a" {
  const path: string;
  export = path;
}
declare module "*.aac" {
  const path: string;
  export = path;
}
declare module "*.mp4" {
  const path: string;
  export = path;
}
declare module "*.webm" {
  const path: string;
  export = path;
}
declare module "*.mov" {
  const path: string;
  export = path;
}

// Other files
declare module "*.pdf" {
  const path: string;
  export = path;
}
declare module "*.csv" {
  const path: string;
  export = path;
}
declare module "*.tsv" {
  const path: string;
  export = path;
}
declare module "*.zip" {
  const path: string;
  export = path;
}
declare module "*.bin" {
  const path: string;
  export = path;
}
