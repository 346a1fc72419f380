import sharp from "sharp";

export default async function thumbnail(svg: string) {
  return (await sharp(svg).resize(24).png().toBuffer({ resolveWithObject: true })).info.width;
}
