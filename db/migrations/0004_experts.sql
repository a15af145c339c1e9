ALTER TABLE "members" ADD COLUMN "expert_only" boolean DEFAULT false NOT NULL;--> statement-breakpoint
UPDATE "members" SET "expert_only" = true
WHERE "role" = 'viewer'
  AND 'joined as expert' = (
    SELECT "text" FROM "deeds"
    WHERE "study_id" = "members"."study_id" AND "author_id" = "members"."user_id" AND "text" LIKE 'joined as %'
    ORDER BY "id" DESC LIMIT 1
  );
